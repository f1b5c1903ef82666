package controllers

import (
	"cmp"
	"maps"
	"strconv"
	"time"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/intstr"

	"github.com/atoll-routing/atoll/internal/island"
)

const (
	containerName     = "island"
	credentialsVolume = "credentials"
	credentialsPath   = "/etc/atoll/tls" //nolint:gosec // A folder, not a credential.
)

// buildStatefulSet keeps the number of islands out of the template, so that scaling restarts
// nothing. Its annotation changes with anything that needs new pods.
func buildStatefulSet(ring ring, config Config, size islandSize, secret string, islands int32) *appsv1.StatefulSet {
	set := &appsv1.StatefulSet{
		ObjectMeta: ring.childMeta(ring.name()),
		Spec: appsv1.StatefulSetSpec{
			Replicas:            &islands,
			ServiceName:         ring.name(),
			Selector:            &metav1.LabelSelector{MatchLabels: ring.selector()},
			PodManagementPolicy: appsv1.ParallelPodManagement,
			UpdateStrategy:      appsv1.StatefulSetUpdateStrategy{Type: appsv1.OnDeleteStatefulSetStrategyType},
			Template: corev1.PodTemplateSpec{
				ObjectMeta: buildPodMeta(ring, config),
				Spec:       buildPodSpec(ring, config, size, secret),
			},
		},
	}
	for _, key := range inheritedLabels {
		if value, ok := ring.plan.Labels[key]; ok {
			set.Labels[key] = value
		}
	}
	set.Annotations = map[string]string{templateAnnotation: hashJSON(set.Labels, set.Spec.Template)}
	return set
}

func buildPodMeta(ring ring, config Config) metav1.ObjectMeta {
	settings := config.podSettings(ring.plan.Spec.Pod)
	meta := metav1.ObjectMeta{Labels: settings.Labels, Annotations: settings.Annotations}
	maps.Copy(meta.Labels, ring.labels())
	meta.Annotations[planNameAnnotation] = ring.plan.Name
	return meta
}

// buildPodSpec meets the restricted Pod Security level. The user is the image's, or the one that
// the cluster assigns.
func buildPodSpec(ring ring, config Config, size islandSize, secret string) corev1.PodSpec {
	settings := config.podSettings(ring.plan.Spec.Pod)
	spec := corev1.PodSpec{
		Containers:                    []corev1.Container{buildContainer(ring, config, size)},
		AutomountServiceAccountToken:  new(false),
		EnableServiceLinks:            new(false),
		TerminationGracePeriodSeconds: new(int64(2 * island.LeaveTimeout / time.Second)),
		SecurityContext: &corev1.PodSecurityContext{
			RunAsNonRoot:   new(true),
			SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
		},
		Volumes: []corev1.Volume{{
			Name:         credentialsVolume,
			VolumeSource: corev1.VolumeSource{Secret: &corev1.SecretVolumeSource{SecretName: secret}},
		}},
		NodeSelector:              settings.NodeSelector,
		Tolerations:               settings.Tolerations,
		Affinity:                  settings.Affinity,
		TopologySpreadConstraints: settings.TopologySpreadConstraints,
		PriorityClassName:         settings.PriorityClassName,
		SchedulerName:             settings.SchedulerName,
	}
	if settings.RuntimeClassName != "" {
		spec.RuntimeClassName = &settings.RuntimeClassName
	}
	for i := range spec.TopologySpreadConstraints {
		constraint := &spec.TopologySpreadConstraints[i]
		constraint.LabelSelector = cmp.Or(constraint.LabelSelector, &metav1.LabelSelector{MatchLabels: ring.selector()})
	}
	for _, name := range config.ImagePullSecrets {
		spec.ImagePullSecrets = append(spec.ImagePullSecrets, corev1.LocalObjectReference{Name: name})
	}
	return spec
}

func buildContainer(ring ring, config Config, size islandSize) corev1.Container {
	container := corev1.Container{
		Name:            containerName,
		Image:           config.IslandImage,
		ImagePullPolicy: config.ImagePullPolicy,
		Command:         []string{"/atoll-island"},
		Args: []string{
			"--ring=" + ring.name(),
			"--pod=$(POD_NAME)",
			"--cores=" + strconv.FormatInt(size.cores, 10),
			"--credentials=" + credentialsPath,
		},
		Env: []corev1.EnvVar{{
			Name:      "POD_NAME",
			ValueFrom: &corev1.EnvVarSource{FieldRef: &corev1.ObjectFieldSelector{FieldPath: "metadata.name"}},
		}},
		Ports:        []corev1.ContainerPort{{Name: island.PortName, ContainerPort: island.Port}},
		Resources:    size.resources,
		VolumeMounts: []corev1.VolumeMount{{Name: credentialsVolume, MountPath: credentialsPath, ReadOnly: true}},
		// This restarts a frozen island. It is patient, since a healthy one keeps its cores busy.
		LivenessProbe: &corev1.Probe{
			ProbeHandler:     corev1.ProbeHandler{HTTPGet: &corev1.HTTPGetAction{Port: intstr.FromInt32(island.HealthPort)}},
			PeriodSeconds:    10,
			TimeoutSeconds:   8,
			FailureThreshold: 4,
		},
		TerminationMessagePolicy: corev1.TerminationMessageFallbackToLogsOnError,
		SecurityContext: &corev1.SecurityContext{
			AllowPrivilegeEscalation: new(false),
			ReadOnlyRootFilesystem:   new(true),
			Capabilities:             &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
		},
	}
	if limit := size.resources.Limits.Memory().Value(); limit > 0 {
		// Go collects garbage harder near this, instead of growing into the limit.
		container.Env = append(container.Env, corev1.EnvVar{Name: "GOMEMLIMIT", Value: strconv.FormatInt(limit/10*8, 10)})
	}
	return container
}
